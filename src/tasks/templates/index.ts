export { TemplateError } from "./error.js";
export { renderTemplate } from "./render.js";
export { Verbatim } from "./values.js";
