-- The host's objects that are not in the tree: services, buttons, signals, capabilities. Each is held by number.
local use = ...
local wire, types, scheduler = use("wire"), use("types"), use("scheduler")
local host, ID, OBJECT, raise = wire.host, wire.ID, wire.tags.OBJECT, use("errors").raise

local objects = {
	-- By signal: the connections that this VM fires by itself, for a BindableEvent that only it can hear.
	listeners = setmetatable({}, { __mode = "k" }),
}
local alive, known = setmetatable({}, { __mode = "v" }), {}
local count, sweepAt = 0, 256

local function keep(id, object)
	alive[id] = object
	if not known[id] then
		known[id] = true
		count += 1
	end
	return object
end

-- Tells the host which of its objects have been collected, whenever their number has doubled.
function objects.sweep()
	if count < sweepAt then
		return
	end
	local gone = {}
	for id in known do
		if alive[id] == nil then
			known[id] = nil
			table.insert(gone, id)
		end
	end
	count -= #gone
	sweepAt = math.max(256, 2 * count)
	host.release(gone)
end

local STATE = newproxy()

local function disconnect(connection)
	local state = types.expect(connection, "RBXScriptConnection", 1, "Disconnect")[STATE]
	if state.callback then
		-- The host lets go of its function only when it next collects, and what that holds need not wait.
		state.callback = nil
		host.invoke(state.link, "Disconnect")
		local index = state.listeners and table.find(state.listeners, state)
		if index then
			table.remove(state.listeners, index)
		end
	end
end

local function isConnected(connection)
	return connection[STATE].callback ~= nil and host.get(connection[STATE].link, "Connected")
end

local Connection = types.define("RBXScriptConnection", {
	__index = types.indexer(
		{ Disconnect = disconnect, disconnect = disconnect },
		{ Connected = isConnected, connected = isConnected },
		types.refuse
	),
	__tostring = function()
		return "Connection"
	end,
})

local function connect(signal, callback, isOnce)
	if types.typeof(signal) ~= "RBXScriptSignal" then
		raise("Expected ':' not '.' calling member function Connect")
	elseif type(callback) ~= "function" then
		raise("Attempt to connect failed: Passed value is not a function")
	end
	local state = { callback = callback, listeners = objects.listeners[signal] }
	local connection = table.freeze(setmetatable({ [STATE] = state }, Connection))
	function state.run(...)
		local current = state.callback
		if current then
			if isOnce then
				disconnect(connection)
			end
			current(...)
		end
	end
	state.link = host.invoke(signal, "Connect", state.run)
	if state.listeners then
		table.insert(state.listeners, state)
	end
	return connection
end

local signal = {}

function signal:Connect(callback)
	return connect(self, callback, false)
end

function signal:Once(callback)
	return connect(self, callback, true)
end

function signal:Wait()
	local thread = scheduler.pausing()
	connect(self, function(...)
		scheduler.wake(thread, ...)
	end, true)
	return coroutine.yield()
end

signal.connect, signal.ConnectParallel, signal.wait = signal.Connect, signal.Connect, signal.Wait

local metatables = {
	RBXScriptSignal = types.define("RBXScriptSignal", {
		__index = types.indexer(signal, {}, types.refuse),
		__tostring = function()
			return "Signal"
		end,
	}, OBJECT),
}

-- Gives the host's objects of that type an `__index` of their own.
function objects.define(typeName, index)
	metatables[typeName] = types.define(typeName, {
		__index = index,
		__newindex = function(self, key, value)
			host.set(self, types.key(self, key), value)
		end,
		__tostring = host.show,
	}, OBJECT)
	return metatables[typeName]
end

function wire.make.object(id, typeName)
	local metatable = metatables[typeName] or objects.define(typeName, types.askHost)
	return alive[id] or keep(id, table.freeze(setmetatable({ [ID] = id }, metatable)))
end

function wire.make.hostFunction(id)
	if alive[id] then
		return alive[id]
	end
	local function call(...)
		return host.apply(alive[id], ...)
	end
	wire.hostFunctions[call] = id
	return keep(id, call)
end

return objects
