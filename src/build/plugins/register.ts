// `node --import phyllo/register` lets Node import programs.
import { register } from "node:module";

process.setSourceMapsEnabled(true);
register("./node-hooks.js", import.meta.url);
