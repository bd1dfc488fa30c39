export const repl = (): number => 0;
