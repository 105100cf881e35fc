-- Read, and never run: the table must be a literal.
Favicon = { Regular = { Resource = "sparkles", Width = 32, Height = 32 } }
