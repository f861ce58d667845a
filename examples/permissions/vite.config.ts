import phyllo from "phyllo/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [phyllo({ incremental: true, explain: true })] });
