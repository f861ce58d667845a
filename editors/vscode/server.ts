// The server that comes with the extension, for projects that have no Phyllo of their own.
import { serve } from "../../src/editor/server/index.js";

/** The build puts the package's version here. */
declare const VERSION: string;

await serve(VERSION);
