const unnamed = (text) => text.replace(/anon\$\w+/g, "anon");

/** An engine set up as `tools/reference/` sets up the reference, which runs a module at every import. */
export function engineFor({ Engine }, modules = {}, options = {}) {
  const moduleResolver = {
    resolve: (name, { engine }) =>
      Object.hasOwn(modules, name) ? engine.compile(modules[name], { name }) : undefined,
  };
  return new Engine({ moduleResolver, ...options });
}

function describeError({ kind, message, line, column, callStack }) {
  const calls = callStack.map((call) => [call.name, call.line ?? null, call.column ?? null]);
  return { kind, message, line: line ?? null, column: column ?? null, calls };
}

/** Collects what `engine` prints, for the outcome of a value or of an error. */
function recording(rhaiway, engine) {
  const prints = [];
  engine.onPrint((text) => prints.push(text));
  engine.onDebug((text, { line, column }) => prints.push(`${line}:${column} | ${text}`));
  return {
    value: (value) => ({ prints, value: `${value.type} ${value.toDebug()}` }),
    error(error) {
      if (!(error instanceof rhaiway.RhaiError)) throw error;
      return { prints, error: describeError(error) };
    },
  };
}

/** What our engine makes of a script, in the form that the reference answers. */
export function outcomeOf(rhaiway, script, engine = engineFor(rhaiway), options = {}) {
  const { value, error } = recording(rhaiway, engine);
  try {
    return value(engine.eval(script, { ...options, as: rhaiway.t.dynamic }));
  } catch (failure) {
    return error(failure);
  }
}

export function outcomeOfAsync(rhaiway, script, engine = engineFor(rhaiway), options = {}) {
  const { value, error } = recording(rhaiway, engine);
  return engine
    .evalAsync(script, { ...options, as: rhaiway.t.dynamic })
    .then(value)
    .catch(error);
}

/** An outcome as text that is equal for equal outcomes. The names of closures are left out. */
export function fingerprint({ prints, value, error }) {
  return unnamed(
    JSON.stringify([
      prints,
      value,
      error && [error.kind, error.message, error.line, error.column, error.calls],
    ]),
  );
}
