import { createKernel } from "atrium/kernel";
import { join } from "node:path";
import { notesService } from "./service.ts";

await using kernel = await createKernel({
  services: [notesService],
  plugins: [join(import.meta.dirname!, "plugins")],
  onLog: ({ plugin, message }) => console.log(`[${plugin}] ${message}`),
});

// An application would ask its user here.
for (const { name, pending } of kernel.plugins()) {
  console.log(`${name} wants to ${pending?.capabilities.flatMap(({ says }) => says).join(", and to ")}`);
  await kernel.approve(name);
}

await kernel.invoke("journal", "add", "Planted the tomatoes");
await kernel.settle();
await kernel.invoke("word-count", "count", "private").catch((error) => console.log(error.message));
for (const { plugin, kind } of kernel.audit({ limit: 2 })) console.log(`audit: ${kind} by ${plugin}`);
