-- The smallest plugin. It needs no right, so it needs no approval.
return {
	Start = function(plugin)
		print("Hello from an apartment")
		plugin:OnInvoke("greet", function(name)
			return `Hello, {name or "world"}!`
		end)
	end,
}
