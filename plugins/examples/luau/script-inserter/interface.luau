local Selection = game:GetService("Selection")

local plugin = script:FindFirstAncestorWhichIsA("Plugin")
local interface = {}

local LETTERING = { Font = Enum.Font.Arial, TextSize = 14, TextColor3 = Color3.fromHex("f2f4f8") }

local function make(className, parent, ...)
	local instance = Instance.new(className)
	for _, properties in { ... } do
		for name, value in properties do
			instance[name] = value
		end
	end
	instance.Parent = parent
	return instance
end

-- Fills a frame with a caption that names the selection, and a button for each choice.
local function createChooser(parent, choices, properties)
	local frame = make("Frame", parent, properties, { BackgroundColor3 = Color3.fromHex("2b303a"), BorderSizePixel = 0 })
	local gap = UDim.new(0, 6)
	make("UIPadding", frame, { PaddingLeft = gap, PaddingRight = gap, PaddingTop = gap, PaddingBottom = gap })
	make("UIListLayout", frame, { Padding = UDim.new(0, 4), SortOrder = Enum.SortOrder.LayoutOrder })
	local caption = make("TextLabel", frame, LETTERING, {
		BackgroundTransparency = 1,
		Size = UDim2.new(1, 0, 0, 20),
		TextTruncate = Enum.TextTruncate.AtEnd,
	})
	for _, choice in choices do
		local button = make("TextButton", frame, LETTERING, {
			Text = choice.label,
			Size = UDim2.new(1, 0, 0, 24),
			BackgroundColor3 = Color3.fromHex("2563eb"),
		})
		make("UICorner", button, { CornerRadius = UDim.new(0, 4) })
		button.Activated:Connect(choice.choose)
	end
	local function nameSelection()
		caption.Text = `Add to {Selection:Get()[1] or "the usual service"}`
	end
	Selection.SelectionChanged:Connect(nameSelection)
	nameSelection()
	return frame
end

-- A dock widget, which starts closed.
function interface.createWidget(choices)
	local info = DockWidgetPluginGuiInfo.new(Enum.InitialDockState.Float, false, false, 220, 100, 160, 90)
	local widget = plugin:CreateDockWidgetPluginGuiAsync("insert", info)
	widget.Title = "Insert a script"
	createChooser(widget, choices, { Size = UDim2.fromScale(1, 1) })
	return widget
end

-- A menu in a corner of the 3D view, which starts hidden.
function interface.createMenu(choices)
	local screen = make("ScreenGui", game:GetService("CoreGui"), { Enabled = false })
	local frame = createChooser(screen, choices, {
		AnchorPoint = Vector2.new(1, 1),
		Position = UDim2.new(1, -10, 1, -10),
		Size = UDim2.fromOffset(160, 0),
		AutomaticSize = Enum.AutomaticSize.Y,
	})
	make("UICorner", frame)
	return screen
end

return interface
