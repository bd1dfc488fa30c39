/** @internal */
export { isWithin, realLocation } from "./confinement.js";
export { FileError } from "./file-error.js";
export { FileModuleResolver, type FileModuleResolverOptions } from "./file-resolver.js";
export type { Grants } from "./grants.js";
/** @internal */
export { codeOf, reasonOf } from "./reasons.js";
export { registerSystem, type SystemOptions } from "./register.js";
export { compileFile, compileFileAsync, evalFile, evalFileAsync } from "./script-file.js";
export { type FileSource, readTextFile, type TextFileOptions } from "./text-file.js";
/** @internal */
export { readTextLines } from "./text-lines.js";
