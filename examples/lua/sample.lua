#!/usr/bin/env lua
-- A queue, and the primes below fifty.

local Queue <const> = {}
Queue.__index = Queue

function Queue.new(...)
    return setmetatable({ first = 1; last = select("#", ...), ... }, Queue)
end

function Queue:push(value)
    self.last = self.last + 1
    self[self.last] = value
end

local function is_prime(n)
    local divisor = 2
    while divisor ^ 2 <= n do
        if n % divisor == 0 then return false end
        divisor = divisor + 1
    end
    return n >= 2
end

local primes = Queue.new(2)
for n = 3, 0x31, 2 do
    if not is_prime(n) then goto continue end
    primes:push(n)
    ::continue::
end

--[==[ Long brackets hold ]] and
line breaks. ]==]
print [[
The primes:]]
repeat
    local prime, rest = primes[primes.first], primes.last - primes.first
    io.write(prime .. (rest > 0 and ",\u{20}" or '\n'))
    primes.first = primes.first + 1
until rest == 0
