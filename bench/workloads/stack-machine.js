// Runs a summing loop on a small stack machine that dispatches with `switch`.

function run(program) {
  const stack = [];
  const slots = [0, 0];
  let pc = 0;
  for (;;) {
    const instruction = program[pc++];
    switch (instruction[0]) {
      case "push":
        stack.push(instruction[1]);
        break;
      case "load":
        stack.push(slots[instruction[1]]);
        break;
      case "store":
        slots[instruction[1]] = stack.pop();
        break;
      case "add": {
        const b = stack.pop();
        stack[stack.length - 1] += b;
        break;
      }
      case "mul": {
        const b = stack.pop();
        stack[stack.length - 1] *= b;
        break;
      }
      case "mod": {
        const b = stack.pop();
        stack[stack.length - 1] %= b;
        break;
      }
      case "less": {
        const b = stack.pop();
        const a = stack.pop();
        stack.push(a < b);
        break;
      }
      case "jump_if":
        if (stack.pop()) pc = instruction[1];
        break;
      case "halt":
        return stack.pop();
      default:
        throw new Error(`bad instruction at ${pc}`);
    }
  }
}

// biome-ignore lint/correctness/noUnusedVariables: the benchmark runner calls it
function main() {
  return run([
    ["load", 0],
    ["load", 0],
    ["mul"],
    ["load", 1],
    ["add"],
    ["push", 999983],
    ["mod"],
    ["store", 1],
    ["load", 0],
    ["push", 1],
    ["add"],
    ["store", 0],
    ["load", 0],
    ["push", 40000],
    ["less"],
    ["jump_if", 0],
    ["load", 1],
    ["halt"],
  ]);
}
