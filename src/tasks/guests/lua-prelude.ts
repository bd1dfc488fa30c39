/**
 * Lua runs as WebAssembly, with files of its own in memory and no processes. This leads its library to the real
 * ones, through the functions of `host`. A file is copied in when it is opened, and out when it has been written.
 */
export const PRELUDE = `
local host = __host
__host = nil
local open, lines, load_file, output, input = io.open, io.lines, loadfile, io.output, io.input
local written, pipes = {}, {}
local methods = getmetatable(io.stdout)
local close = methods.__index.close

local function ending(code) return code == 0 or nil, "exit", code end

local function save()
  for file, path in pairs(written) do
    if io.type(file) == "file" then file:flush() else written[file] = nil end
    host.copy_out(path)
  end
end
local function settle() save(); io.stdout:flush(); io.stderr:flush() end

function io.open(path, mode)
  settle()
  local writes = (mode or "r"):find("[wa+]") ~= nil
  local inner, problem = table.unpack(host.copy_in(path, mode or "r"))
  if not inner then return nil, path .. ": " .. problem end
  local file, message, code = open(inner, mode)
  if file and writes then written[file] = inner end
  return file, message, code
end

function io.popen(command, mode)
  assert((mode or "r") == "r", "io.popen can only read")
  settle()
  local inner, code = table.unpack(host.capture(command))
  local file = open(inner)
  pipes[file] = code
  return file
end

function methods.__index.close(file)
  local results = table.pack(close(file))
  save()
  if pipes[file] then return ending(pipes[file]) end
  return table.unpack(results, 1, results.n)
end
function io.close(file) return (file or output()):close() end

local function inner(path) settle(); return host.copy_in(path, "r")[1] or path end
function io.lines(path, ...) return lines(path and inner(path), ...) end
function loadfile(path, mode, ...)
  if not path then return load_file(path, mode, ...) end
  settle()
  local text, name = table.unpack(host.source(path))
  if not text then return nil, name end
  return load(text, "@" .. name, mode, ...)
end
function dofile(path) return assert(loadfile(path))() end
function io.input(file) return input(type(file) == "string" and assert(io.open(file)) or file) end
function io.output(file) return output(type(file) == "string" and assert(io.open(file, "w")) or file) end

table.insert(package.searchers, 2, function(name)
  local path = host.module(name)
  if not path then return nil end
  local chunk, problem = loadfile(path)
  return chunk or error(problem, 0), path
end)

local function outcome(problem) if problem then return nil, problem end return true end
function os.getenv(name) return host.getenv(name) end
function os.remove(path) settle(); return outcome(host.remove(path)) end
function os.rename(from, to) settle(); return outcome(host.rename(from, to)) end
function os.tmpname() return tmp .. "/lua-" .. host.unique() end
function os.execute(command)
  if not command then return true end
  settle()
  return ending(host.execute(command))
end
function os.exit(code)
  settle()
  host.exit(code == false and 1 or math.tointeger(code) or 0)
end

local chunk, problem = load(host.code(), "@" .. host.name(), "t")
if chunk then
  local ok, failure = pcall(chunk, table.unpack(ARGS))
  problem = not ok and tostring(failure) or nil
end
settle()
return problem
`;
