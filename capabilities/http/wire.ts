/** What a server answered. */
export interface Answer {
  status: number;
  statusText: string;
  headers: [string, string][];
  body: Uint8Array;
}
