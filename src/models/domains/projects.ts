import { defineModel, type ModelDefinition } from "../definitions/definition.js";
import { field } from "../definitions/field.js";

const domain = "projects";
const status = field.enum(["Todo", "InProgress", "Review", "Done", "Archived"]);
const priority = field.enum(["None", "Low", "Medium", "High", "Critical"]);

const project = defineModel({
  name: "project",
  domain,
  fields: {
    name: field.text(),
    description: field.text(),
    owner_id: field.reference(),
    member_ids: field.list(field.reference()),
    tags: field.list(field.text()),
    status,
    priority,
    item_type: field.enum(["Epic", "Story", "Task", "Bug", "Improvement", "Feature"]),
  },
});

const sprint = defineModel({
  name: "sprint",
  domain,
  fields: {
    name: field.text(),
    goal: field.text(),
    project_id: field.reference("project"),
    status: field.enum(["Planning", "Active", "Completed", "Paused"]),
    start_date: field.time(),
    end_date: field.time(),
    task_ids: field.list(field.reference("task")),
  },
});

const task = defineModel({
  name: "task",
  domain,
  fields: {
    title: field.text(),
    description: field.text(),
    project_id: field.reference("project"),
    assignee_id: field.optional(field.reference()),
    status,
    priority,
    due_date: field.optional(field.time()),
    tags: field.list(field.text()),
  },
});

export const PROJECTS: readonly ModelDefinition[] = [project, sprint, task];
