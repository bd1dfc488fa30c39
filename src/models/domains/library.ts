import { defineModel, type ModelDefinition } from "../definitions/definition.js";
import { field } from "../definitions/field.js";

const domain = "library";
const titled = { title: field.text(), description: field.text() };

const collection = defineModel({
  name: "collection",
  domain,
  fields: {
    ...titled,
    images: field.list(field.reference("image")),
    pdfs: field.list(field.reference("pdf")),
    books: field.list(field.reference("book")),
  },
});

const image = defineModel({
  name: "image",
  domain,
  fields: { ...titled, url: field.text(), width: field.integer(), height: field.integer() },
});

const pdf = defineModel({
  name: "pdf",
  domain,
  fields: { ...titled, url: field.text(), page_count: field.integer() },
});

const book = defineModel({ name: "book", domain, fields: { ...titled, pages: field.list(field.text()) } });

export const LIBRARY: readonly ModelDefinition[] = [collection, image, pdf, book];
