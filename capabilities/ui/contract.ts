import { z } from "zod";
import type { Contract } from "../../kernel/contract.ts";

/** What one plugin may put on the screen. */
export const UI_BOUNDS = { toolbars: 50, buttons: 500 } as const;

const key = z.int();
const label = z.string().max(200);
const text = z.string().max(2000);

/** What a plugin may change about a button. */
export const buttonLook = z.strictObject({
  enabled: z.boolean(),
  active: z.boolean(),
  icon: text,
  clickableWhenViewportHidden: z.boolean(),
});

/** What a plugin shows to its user. */
export const uiContract = {
  name: "Ui",
  rights: {
    toolbar: { says: "add buttons, actions and menus" },
    widget: { says: "show panels of its own" },
    overlay: { says: "draw over the 3D view" },
    prompt: { says: "ask you for files, and show help pages" },
  },
  methods: {
    createToolbar: { about: "`CreateToolbar`.", right: "toolbar", args: z.tuple([key, label]) },
    createButton: {
      about: "`CreateButton`.",
      right: "toolbar",
      args: z.tuple([key, key, label, text, text, label.optional()]),
    },
    setButton: {
      about: "`SetActive`, and a button's properties.",
      right: "toolbar",
      args: z.tuple([key, buttonLook.partial()]),
    },
    destroy: { about: "`Destroy` of a toolbar or a button.", right: "toolbar", args: z.tuple([key]) },
  },
} as const satisfies Contract;
