// Runs a summing loop on a small stack machine that dispatches with `switch`.

fn run(program) {
    let stack = [];
    let slots = [0, 0];
    let pc = 0;
    loop {
        let instruction = program[pc];
        pc += 1;
        switch instruction[0] {
            "push" => stack.push(instruction[1]),
            "load" => stack.push(slots[instruction[1]]),
            "store" => slots[instruction[1]] = stack.pop(),
            "add" => { let b = stack.pop(); stack[-1] += b; }
            "mul" => { let b = stack.pop(); stack[-1] *= b; }
            "mod" => { let b = stack.pop(); stack[-1] %= b; }
            "less" => { let b = stack.pop(); let a = stack.pop(); stack.push(a < b); }
            "jump_if" => if stack.pop() { pc = instruction[1]; },
            "halt" => return stack.pop(),
            _ => throw `bad instruction at ${pc}`,
        }
    }
}

run([
    ["load", 0], ["load", 0], ["mul"], ["load", 1], ["add"], ["push", 999983], ["mod"], ["store", 1],
    ["load", 0], ["push", 1], ["add"], ["store", 0],
    ["load", 0], ["push", 40000], ["less"], ["jump_if", 0],
    ["load", 1], ["halt"],
])
