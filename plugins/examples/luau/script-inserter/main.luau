local ChangeHistoryService = game:GetService("ChangeHistoryService")
local Selection = game:GetService("Selection")

local interface = require(script.Parent.interface)

-- Adds a script to the first selected instance or else to `fallback`, as one step that can be undone.
local function insert(className: string, fallback: string)
	local recording = ChangeHistoryService:TryBeginRecording(`Add a {className}`)
	if not recording then
		return
	end
	local ok, problem = pcall(function()
		local added = Instance.new(className)
		added.Source = ""
		added.Parent = Selection:Get()[1] or game:GetService(fallback)
		Selection:Set({ added })
	end)
	ChangeHistoryService:FinishRecording(recording, Enum.FinishRecordingOperation[if ok then "Commit" else "Cancel"])
	assert(ok, problem)
end

local choices = {
	{
		label = "Add a Script",
		choose = function()
			insert("Script", "ServerScriptService")
		end,
	},
	{
		label = "Add a LocalScript",
		choose = function()
			insert("LocalScript", "StarterGui")
		end,
	},
}

local toolbar = plugin:CreateToolbar("Scripts")
toolbar:CreateButton("script", "Add an empty Script", "scroll-text", "Script").Click:Connect(choices[1].choose)
toolbar:CreateButton("local-script", "Add an empty LocalScript", "monitor-play", "LocalScript").Click
	:Connect(choices[2].choose)

-- A button that shows and hides a GUI. The user may have granted less than that needs, and then there is none.
local function addToggle(create, ...)
	local ok, gui = pcall(create, choices)
	if not ok then
		assert(string.find(gui, "CapabilityError"), gui)
		return
	end
	local button = toolbar:CreateButton(...)
	button.Click:Connect(function()
		gui.Enabled = not gui.Enabled
	end)
	gui:GetPropertyChangedSignal("Enabled"):Connect(function()
		button:SetActive(gui.Enabled)
	end)
	button:SetActive(gui.Enabled)
end

addToggle(interface.createWidget, "widget", "Show these in a panel", "panel-right", "Panel")
addToggle(interface.createMenu, "menu", "Show these over the 3D view", "square-menu", "Menu")
