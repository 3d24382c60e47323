-- For each text on stdin, which a NUL ends, prints the tokens among the arguments that Lua's own parser can go on with,
-- and `<eof>` if the text is whole. Prints `?` for a text that it refuses for more than its syntax.

--- "whole", "unfinished", "wrong" in its syntax, or "meaningless", as a `break` outside a loop is.
local function judge(text)
    local _, message = load(text, "=")
    if not message then return "whole" end
    -- Lua looks at an attribute's name only after the `>`.
    if message:find("'>' expected near <eof>") then return judge(text .. ">") end
    if message:find("unknown attribute") then return "wrong" end
    if not (message:find("expected") or message:find("syntax error")) then return "meaningless" end
    return message:find("near <eof>$") and "unfinished" or "wrong"
end

for text in io.read("a"):gmatch("([^\0]*)\0") do
    text = text:gsub("^#[^\n]*", "")
    local verdict, fitting = judge(text), {}
    for _, token in ipairs(arg) do
        if judge(text .. "\n" .. token) ~= "wrong" then fitting[#fitting + 1] = token end
    end
    if verdict == "whole" then fitting[#fitting + 1] = "<eof>" end
    print(verdict == "meaningless" and "?" or table.concat(fitting, " "))
end
