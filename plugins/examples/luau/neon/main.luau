local ChangeHistoryService = game:GetService("ChangeHistoryService")
local Selection = game:GetService("Selection")

local button = plugin:CreateToolbar("Examples"):CreateButton("neon", "Make the selection glow", "sparkles", "Neon")

button.Click:Connect(function()
	local recording = ChangeHistoryService:TryBeginRecording("Set selection to neon")
	if not recording then
		return
	end
	for _, item in Selection:Get() do
		if item:IsA("BasePart") then
			item.Material = Enum.Material.Neon
		end
	end
	ChangeHistoryService:FinishRecording(recording, Enum.FinishRecordingOperation.Commit)
end)
