-- Neon as plugins were written before recordings. It has no manifest, so what it asks for is inferred.
local ChangeHistoryService = game:GetService("ChangeHistoryService")
local Selection = game:GetService("Selection")

local button = plugin:CreateToolbar("Examples"):CreateButton("neon", "Make the selection glow", "sparkles", "Neon")

button.Click:connect(function()
	for _, item in ipairs(Selection:Get()) do
		if item:IsA("BasePart") then
			item.Material = "Neon"
		end
	end
	ChangeHistoryService:SetWaypoint("Set selection to neon")
end)
