import { game, type Plugin } from "atrium/plugin";

export function Start(plugin: Plugin): void {
  plugin.OnInvoke("search", async (text: string = "", page: number = 0) => {
    const [{ Results }] = await game.GetService("InsertService").GetFreeModelsAsync(text, page);
    return Results.map(({ AssetId, Name }) => ({ id: AssetId, name: Name }));
  });
}
