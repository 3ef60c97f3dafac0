-- A Wireshark dissector for the TETRA Inter-System Interface, made by "isi dissector".
-- Put it in the personal Lua plug-in folder, or run: tshark -X lua_script:FILE

local envelope = Proto("tetra_isi", "TETRA Inter-System Interface")
local malformed = ProtoExpert.new("tetra_isi.malformed", "Malformed ISI message", expert.group.MALFORMED, expert.severity.ERROR)
envelope.experts = { malformed }

local private_oid = "1.3.6.1.4.1.32473.392.0" -- change it if the engines are configured with another
local private_envelope = Proto("tetra_isi_private", "TETRA Inter-System Interface, private operation")

local anfs = { [false] = {}, [true] = {} } -- by whether the operation is the private one, then by entity

local function fault(text) error({ text = text }) end

-- guarded shows a fault in the tree, and lets any other error through.
local function guarded(tree, f)
  local ok, err = pcall(f)
  if ok then return end
  if type(err) ~= "table" then error(err, 0) end
  tree:add_proto_expert_info(malformed, err.text)
end

-- A Reader decodes one PDU, by the rules of EN 300 392-2 annex E. Places are in bits.
local Reader = {}
Reader.__index = Reader

function Reader:left() return self.limit - self.at end

function Reader:read(name, bits)
  if bits > self:left() then fault(name .. ": truncated") end
  local value = 0
  for at = self.at, self.at + bits - 1 do
    value = 2 * value + self.tvb(math.floor(at / 8), 1):bitfield(at % 8, 1)
  end
  self.at = self.at + bits
  return value
end

function Reader:show(name, at, bits, value)
  local first = math.floor(at / 8)
  self.tree:add(self.anf.by_name[name], self.tvb(first, math.ceil((at + bits) / 8) - first), value)
end

function Reader:field(name, bits)
  local value = self:read(name, bits)
  self:show(name, self.at - bits, bits, value)
  if self.at == bits then -- the first field is the PDU's type
    self.title = self.anf.pdu or self.anf.meanings[name][value]
  end
  return value
end

function Reader:opaque(name, bits)
  if bits == 0 then return end
  local at, digits = self.at, { "0x" }
  while self.at < at + bits do
    digits[#digits + 1] = string.format("%x", self:read(name, (at + bits - self.at - 1) % 4 + 1))
  end
  self:show(name, at, bits, name == "sealed contents" and "withheld" or table.concat(digits)) -- it may be key material
end

-- padding counts the zeros at the end that may only fill the last octet.
function Reader:padding()
  local last, n = self.tvb(self.tvb:len() - 1, 1), 0
  while n < math.min(7, self:left()) and last:bitfield(7 - n, 1) == 0 do n = n + 1 end
  return n
end

function Reader:o_bit() self.options = self:read("O-bit", 1) == 1 end

function Reader:p_bit(name) return self.options and self:read(name .. " P-bit", 1) or 0 end

function Reader:type3s(elements)
  local limit = self.limit
  while self.options and (self:left() > 0 or not self.anf.last_m_bit_optional) and self:read("M-bit", 1) == 1 do
    local at = self.at
    local id = self:read("type 3 element identifier", 4)
    local length = self:read("type 3 element length", 11)
    if length == 0 or length > self:left() then fault("type 3 element length: " .. length .. " is impossible") end
    self.limit = self.at + length
    if elements[id] then
      elements[id]()
      elements[id] = nil -- a repeat counts as unknown
    else
      self:show(elements.unknown.id, at, 4, id)
      self:opaque(elements.unknown.data, length)
    end
    if self:left() > 0 then fault("type 3 element: bits are left over") end
    self.limit = limit
  end
end

local function dissect_pdu(anf, tvb, pinfo, tree)
  local r = setmetatable({ anf = anf, tvb = tvb, tree = tree:add(anf.proto, tvb()), at = 0, limit = 8 * tvb:len() }, Reader)
  guarded(r.tree, function()
    anf.layout(r)
    while r:left() > 0 do
      if r:read("padding", 1) == 1 then fault("padding: a bit is set after the end of the PDU") end
    end
  end)
  pinfo.cols.protocol = anf.title
  if r.title then
    r.tree:append_text(", " .. r.title)
    pinfo.cols.info:append(" " .. r.title)
  end
end

-- ber reads the element at an offset: its tag, its contents (a range, or the
-- elements inside it) and the offset after it.
local function ber(tvb, at, depth)
  local function take(n)
    if at + n > tvb:len() or depth > 16 then fault("argument: truncated or too deep") end
    at = at + n
    return n > 0 and tvb(at - n, n) or nil
  end
  local e = { tag = take(1):uint() }
  if e.tag % 32 == 31 then -- a tag of several octets
    repeat until take(1):uint() < 0x80
  end
  local length = take(1):uint()
  if length > 0x84 then fault("argument: impossible length") end
  local indefinite = length == 0x80
  if length > 0x80 then length = take(length - 0x80):uint() end
  if e.tag % 64 < 32 then
    e.range = take(length)
    return e, at
  end
  local stop = at + length
  while indefinite or at < stop do
    local inner
    inner, at = ber(tvb, at, depth + 1)
    if inner.tag == 0 then break end
    e[#e + 1] = inner
  end
  return e, at
end

-- gather joins the segments of an octet string.
local function gather(e, octets)
  if e.range then octets:append(e.range:bytes()) end
  for _, segment in ipairs(e) do gather(segment, octets) end
  return octets
end

local function register_envelope(entities)
  local source = ProtoField.uint8("tetra_isi.source", "source entity", base.DEC, entities)
  local destination = ProtoField.uint8("tetra_isi.destination", "destination entity", base.DEC, entities)
  local message = ProtoField.bytes("tetra_isi.message", "TETRA message")
  envelope.fields = { source, destination, message }

  local function dissect(private, tvb, pinfo, root)
    local tree = root:add(private and private_envelope or envelope, tvb())
    guarded(tree, function()
      local argument = ber(tvb, 0, 0)
      local function entity(field, e, tag)
        if not (e and e.tag == tag and e.range and e.range:len() <= 4) then fault("argument: an entity is missing") end
        tree:add(field, e.range)
        return e.range:uint()
      end
      entity(source, argument[1], 0x80)
      local anf, pdu = anfs[private][entity(destination, argument[2], 0x81)], argument[3]
      local octets = pdu and (pdu.tag == 0x82 or pdu.tag == 0xa2) and gather(pdu, ByteArray.new())
      if not octets or octets:len() == 0 then fault("argument: the TETRA message is missing") end
      local contents = pdu.range and pdu.range:tvb() or octets:tvb("TETRA message")
      tree:add(message, contents())
      if anf then dissect_pdu(anf, contents, pinfo, root) end
    end)
    return tvb:len()
  end
  function envelope.dissector(tvb, pinfo, root) return dissect(false, tvb, pinfo, root) end
  function private_envelope.dissector(tvb, pinfo, root) return dissect(true, tvb, pinfo, root) end
  DissectorTable.get("q932.ros.global.arg"):add(private_oid, private_envelope)
  DissectorTable.get("q932.ros.global.arg"):add("0.4.0.392.0", envelope) -- tetraIsiMessage
end

local function register_anf(anf)
  anf.proto, anf.by_name, anf.meanings = Proto(anf.filter, "TETRA " .. anf.title), {}, {}
  local list = {}
  for i, field in ipairs(anf.fields) do
    local name = field[1]
    local filter = anf.filter .. "." .. name:lower():gsub("%W+", "_")
    list[i] = field.opaque and ProtoField.string(filter, name) or ProtoField.uint32(filter, name, base.DEC, field.meanings)
    anf.by_name[name], anf.meanings[name] = list[i], field.meanings or {}
  end
  anf.proto.fields = list
  anfs[anf.private][anf.entity] = anf
end

-- What follows is generated from the codec's layouts.
