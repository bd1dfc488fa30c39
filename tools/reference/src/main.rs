//! Answers one JSON request a line with one JSON line, using the `rhai` crate.
//!
//! | Request | Answer |
//! |---|---|
//! | `{"script", "optimize"?, "modules"?}` | `{"prints", "value" or "error" or "panic"}` |
//! | `{"script", "time": "tree" or "grain"}` | `{"value", "compileMs", "runMs"}` |
//! | `{"metadata": true}` | every function of the standard library |
//!
//! Script loops stop at a deadline. A hang inside the library is the caller's to end.

use rhai::grain::{Compiler, Vm};
use rhai::module_resolvers::ModuleResolver;
use rhai::{Dynamic, Engine, EvalAltResult, Module, OptimizationLevel, Position, Scope, Shared};
use serde_json::{json, Value};
use std::cell::RefCell;
use std::io::{BufRead, Write};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::rc::Rc;
use std::time::{Duration, Instant};

const DEADLINE: Duration = Duration::from_secs(2);
const STACK_BYTES: usize = 512 << 20;

/// Serves the `modules` of a request, running each one when it is imported.
struct Sources(Value);

impl ModuleResolver for Sources {
    fn resolve(
        &self,
        engine: &Engine,
        _importer: Option<&str>,
        path: &str,
        at: Position,
    ) -> Result<Shared<Module>, Box<EvalAltResult>> {
        let Some(text) = self.0[path].as_str() else {
            return Err(EvalAltResult::ErrorModuleNotFound(path.into(), at).into());
        };
        let wrap = |error| Box::new(EvalAltResult::ErrorInModule(path.into(), error, at));
        let mut ast = engine.compile(text).map_err(|error| wrap(error.into()))?;
        ast.set_source(path);
        let module = Module::eval_ast_as_new(Scope::new(), &ast, engine).map_err(wrap)?;
        Ok(module.into())
    }
}

/// The innermost error, with the calls around it from the inside out.
fn describe(mut error: Box<EvalAltResult>) -> Value {
    let mut calls = Vec::new();
    loop {
        match *error {
            EvalAltResult::ErrorInFunctionCall(name, _, inner, at)
            | EvalAltResult::ErrorInModule(name, inner, at) => {
                calls.insert(0, json!([name, at.line(), at.position()]));
                error = inner;
            }
            _ => break,
        }
    }
    let at = error.take_position();
    let variant = format!("{error:?}");
    let kind = variant.split('(').next().unwrap_or_default();
    json!({
        "kind": kind.trim_start_matches("Error"),
        "message": error.to_string(),
        "line": at.line(),
        "column": at.position(),
        "calls": calls,
    })
}

fn run(engine: &mut Engine, request: &Value, script: &str) -> Value {
    let prints = Rc::new(RefCell::new(Vec::<String>::new()));
    let sink = prints.clone();
    engine.on_print(move |text| sink.borrow_mut().push(text.into()));
    let sink = prints.clone();
    engine.on_debug(move |text, _, at| sink.borrow_mut().push(format!("{at:?} | {text}")));
    let start = Instant::now();
    engine.on_progress(move |count| {
        (count % 4096 == 0 && start.elapsed() > DEADLINE).then_some(Dynamic::UNIT)
    });
    engine.set_optimization_level(match request["optimize"].as_bool() {
        Some(false) => OptimizationLevel::None,
        _ => OptimizationLevel::Simple,
    });
    engine.set_module_resolver(Sources(request["modules"].clone()));

    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let value = engine.eval::<Dynamic>(script)?;
        let mut scope = Scope::new();
        scope.push_dynamic("v", value);
        engine.eval_with_scope::<String>(&mut scope, "`${type_of(v)} ${to_debug(v)}`")
    }));
    let prints = prints.take();
    match outcome {
        Ok(Ok(value)) => json!({ "prints": prints, "value": value }),
        Ok(Err(error)) => json!({ "prints": prints, "error": describe(error) }),
        Err(_) => json!({ "prints": prints, "panic": true }),
    }
}

/// One timed run on an engine without hooks, which is the reference at its fastest.
fn time(script: &str, back_end: &str) -> Result<Value, Box<EvalAltResult>> {
    let engine = Engine::new();
    let start = Instant::now();
    let ast = engine.compile(script)?;
    let program = (back_end == "grain").then(|| Compiler::new().compile(&ast).into_shared());
    let compiled = start.elapsed();
    let value = match &program {
        Some(program) => Vm::new(&engine).eval_with_callbacks(&mut Scope::new(), program)?,
        None => engine.eval_ast::<Dynamic>(&ast)?,
    };
    Ok(json!({
        "value": value.to_string(),
        "compileMs": compiled.as_secs_f64() * 1e3,
        "runMs": (start.elapsed() - compiled).as_secs_f64() * 1e3,
    }))
}

fn answer(engine: &mut Engine, request: &Value) -> Value {
    match (request["script"].as_str(), request["time"].as_str()) {
        (Some(script), Some(back_end)) => {
            time(script, back_end).unwrap_or_else(|error| json!({ "error": describe(error) }))
        }
        (Some(script), None) => run(engine, request, script),
        (None, _) => {
            let text = engine.gen_fn_metadata_to_json(true).expect("metadata serialises");
            serde_json::from_str(&text).expect("metadata is JSON")
        }
    }
}

fn serve() {
    let mut engine = Engine::new();
    let mut out = std::io::stdout().lock();
    for line in std::io::stdin().lock().lines().map_while(Result::ok) {
        let reply = match serde_json::from_str(&line) {
            Ok(request) => answer(&mut engine, &request),
            Err(error) => json!({ "refused": error.to_string() }),
        };
        if writeln!(out, "{reply}").is_err() {
            return;
        }
    }
}

fn main() {
    std::panic::set_hook(Box::new(|_| {}));
    let server = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(serve);
    server.expect("the thread starts").join().expect("the thread ends");
}
