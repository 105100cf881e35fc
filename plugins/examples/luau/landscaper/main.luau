local ChangeHistoryService = game:GetService("ChangeHistoryService")

-- Puts the toolbox's first match for `text` into the Workspace, and gives its path.
local function plant(text: string?, x: number?, z: number?): string
	local found = game:GetService("PluginService"):InvokeBuiltInPlugin("toolbox", "search", text or "tree")[1]
	assert(found, `The toolbox has nothing called "{text}"`)
	local model = game:GetService("InsertService"):LoadAsset(found.id)
	-- Until it has a parent the model is this plugin's own, and these changes are nobody else's business.
	model.Name = found.name
	model:PivotTo(CFrame.new(x or 0, model:GetExtentsSize().Y / 2, z or 0))

	local recording = ChangeHistoryService:TryBeginRecording(`Plant {found.name}`)
	local ok, problem = pcall(function()
		model.Parent = workspace
	end)
	if recording then
		ChangeHistoryService:FinishRecording(recording, Enum.FinishRecordingOperation.Commit)
	end
	assert(ok, problem)
	return model:GetFullName()
end

plugin:OnInvoke("plant", plant)

local button = plugin:CreateToolbar("Landscape"):CreateButton("tree", "Plant a tree from the toolbox", "tree-pine", "Tree")
button.Click:Connect(function()
	plant("tree", math.random(-20, 20), math.random(-20, 20))
end)
