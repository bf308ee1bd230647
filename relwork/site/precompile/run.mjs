// Runs precompile.py in Pyodide, under Node, in a folder that runtime.py has filled.
import { readFileSync } from "node:fs";
import { loadPyodide } from "./pyodide.mjs";

const pyodide = await loadPyodide();
pyodide.mountNodeFS("/folder", ".");
pyodide.runPython(readFileSync("precompile.py", "utf-8"));
