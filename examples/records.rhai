// Run it twice: the records of the first run are still there.
//   rhaiway run examples/records.rhai

let project = new_project().name("Website").priority("High").save_project();

for title in ["Design", "Build", "Release"] {
    new_task().title(title).project_id(project).add_tag("web").save_task();
}

let first = list_tasks(#{ project_id: project.id }, #{ limit: 1 })[0];
first.status = "Done";
save_task(first);

for task in list_tasks(#{ project_id: project.id, status: "Todo" }) {
    print(`To do: ${task.title} (task ${task.id})`);
}
print(`Projects so far: ${list_projects().len()}`);
