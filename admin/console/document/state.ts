import { live } from "../api.ts";

/** An instance, as the API names one. */
export interface Item {
  id: number;
  name: string;
  className: string;
}

/** What is selected, for everyone on this kernel. */
export const selection = live<Item[]>("/api/selection", ["selection"], []);
