/**
 * Follows the user's theme. Take colours from the variables in styles/theme.css, or watch `theme`.
 *
 * @module
 */
import { call, follow, has } from "./api.ts";
import { remembered } from "./store.ts";

/** The theme in force. It is remembered, so that the page has it before the kernel answers. */
export const theme = remembered<"Light" | "Dark">("theme", "Dark");

const apply = () => void (document.documentElement.dataset.theme = theme.value.toLowerCase());
theme.watch(apply);
apply();

follow(["preferences"], async () => {
  if (has("/api/preferences")) theme.value = (await call<{ theme: "Light" }>("GET /api/preferences")).theme;
});

/** Changes to the other theme, for everyone on this kernel. */
export async function toggleTheme(): Promise<void> {
  theme.value = theme.value === "Dark" ? "Light" : "Dark";
  if (has("/api/preferences")) await call("PUT /api/preferences", { theme: theme.value });
}
