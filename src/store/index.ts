/** @internal */
export { sqliteFileOf } from "./address.js";
/** @internal */
export type { Dialect, Migration, Schema } from "./schema.js";
export { openStore, type Store, type StoreOptions } from "./store.js";
export { StoreError, type StoreErrorCode } from "./store-error.js";
