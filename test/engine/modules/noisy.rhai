print("loading");
export const READY = true;
