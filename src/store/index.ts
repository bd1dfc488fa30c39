/** @internal */
export { sqliteFileOf } from "./address.js";
/** @internal */
export type { Migration, Schema } from "./schema.js";
export { type Dialect, openStore, type Store, type StoreOptions } from "./store.js";
export { StoreError, type StoreErrorCode } from "./store-error.js";
