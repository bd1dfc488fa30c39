/* Every change of a rhailib job's state. Holds are timed by the clock of Redis, so the workers' clocks may differ. */
import { operation } from "../redis/lua.js";

const SHARED = `
  local function now()
    local time = redis.call('TIME')
    return time[1] * 1000 + math.floor(time[2] / 1000)
  end
  local function kind(key) return redis.call('TYPE', key).ok end
  local function field(job, name) return kind(job) == 'hash' and redis.call('HGET', job, name) end
  local function isAnswered(job, reply, documentedReply)
    local status = field(job, 'status')
    if status then return status == 'completed' or status == 'error' end
    return kind(job) ~= 'hash' and redis.call('EXISTS', reply, documentedReply) > 0
  end
  local function answer(replies, text, keepMs)
    for _, reply in ipairs(replies) do
      redis.call('DEL', reply)
      redis.call('LPUSH', reply, text)
      redis.call('PEXPIRE', reply, keepMs)
    end
  end`;

/** Keys: job, both replies, queue. Arguments: id, then the hash. Gives false if a key is in use for something else. */
export const addJob = operation<1 | null>(
  "addRhailibJob",
  `${SHARED}
  if kind(KEYS[1]) == 'hash' or redis.call('EXISTS', KEYS[2], KEYS[3]) > 0 then return true end
  if KEYS[1] == KEYS[4] or kind(KEYS[1]) ~= 'none' or (kind(KEYS[4]) ~= 'none' and kind(KEYS[4]) ~= 'list') then
    return false
  end
  redis.call('HSET', KEYS[1], unpack(ARGV, 2))
  redis.call('LPUSH', KEYS[4], ARGV[1])
  return true`,
);

/** Keys: job, both replies. Arguments: how long to keep a reply, which the Rust worker leaves there for ever. */
export const readJob = operation<[hash: string[], reply: string | null]>(
  "readRhailibJob",
  `${SHARED}
  local text = false
  for index = 2, 3 do
    if kind(KEYS[index]) == 'list' then
      text = text or redis.call('LINDEX', KEYS[index], 0)
      if redis.call('PTTL', KEYS[index]) < 0 then redis.call('PEXPIRE', KEYS[index], ARGV[1]) end
    end
  end
  return { kind(KEYS[1]) == 'hash' and redis.call('HGETALL', KEYS[1]) or {}, text }`,
);

/** Keys: job, both replies, queue. Arguments: id, time, the reply for a job that has not begun, how long to keep it. */
export const cancelJob = operation<null>(
  "cancelRhailibJob",
  `${SHARED}
  if kind(KEYS[1]) ~= 'hash' or isAnswered(KEYS[1], KEYS[2], KEYS[3]) then return end
  if not field(KEYS[1], 'deliveries') and redis.call('LREM', KEYS[4], 0, ARGV[1]) > 0 then
    answer({ KEYS[2], KEYS[3] }, ARGV[3], ARGV[4])
    redis.call('DEL', KEYS[1])
  else
    redis.call('HSET', KEYS[1], 'cancelledAt', ARGV[2])
  end`,
);

/** Keys: queue, holds. Arguments: the length of a hold, time. Takes the oldest job that is neither held nor answered. */
export const takeJob = operation<[id: string, hash: string[]] | null>(
  "takeRhailibJob",
  `${SHARED}
  for _ = 1, 100 do
    local id = redis.call('LINDEX', KEYS[1], -1)
    if not id then return false end
    local job = 'rhailib:' .. id
    local isNew = not redis.call('ZSCORE', KEYS[2], id)
      and not isAnswered(job, 'rhailib::reply:' .. id, 'rhailib:reply:' .. id)
    if isNew then redis.call('ZADD', KEYS[2], now() + ARGV[1], id) end
    redis.call('RPOP', KEYS[1])
    if isNew and kind(job) ~= 'hash' then return { id, {} } end
    if isNew then
      local deliveries = (tonumber(field(job, 'deliveries')) or 0) + 1
      redis.call('HSET', job, 'status', 'processing', 'updatedAt', ARGV[2], 'deliveries', deliveries)
      return { id, redis.call('HGETALL', job) }
    end
  end
  return false`,
);

/** Keys: queue, holds. Arguments: the length of a hold, then the ids to renew. Lapsed jobs go to the queue's head. */
export const renewHolds = operation<null>(
  "renewRhailibHolds",
  `${SHARED}
  for index = 2, #ARGV do redis.call('ZADD', KEYS[2], 'XX', now() + ARGV[1], ARGV[index]) end
  for _, id in ipairs(redis.call('ZREVRANGEBYSCORE', KEYS[2], now(), '-inf', 'LIMIT', 0, 1000)) do
    redis.call('RPUSH', KEYS[1], id)
    redis.call('ZREM', KEYS[2], id)
  end`,
);

/**
 * Keys: job, both replies, holds. Arguments: id, reply, how long to keep it, then the fields for a job that is to
 * be preserved. Of two workers that both had the job, the first to answer counts.
 */
export const finishJob = operation<null>(
  "finishRhailibJob",
  `${SHARED}
  if not isAnswered(KEYS[1], KEYS[2], KEYS[3]) then
    answer({ KEYS[2], KEYS[3] }, ARGV[2], ARGV[3])
    if kind(KEYS[1]) == 'hash' then
      if #ARGV > 3 then redis.call('HSET', KEYS[1], unpack(ARGV, 4)) else redis.call('DEL', KEYS[1]) end
    end
  end
  redis.call('ZREM', KEYS[4], ARGV[1])`,
);
