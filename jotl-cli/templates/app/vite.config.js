import jotl from "jotl/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [jotl({ css: "extract" })],
});
