"""The bundler gives a script that runs, or else refuses."""

import subprocess

import pytest

from ldrawing.viewer.bundle import BundleError, script
from tests.support import needs_program


def bundled(folder, **sources):
    (folder / "parts").mkdir()
    for name, source in sources.items():
        (folder / f"{name.replace('_', '/')}.js").write_text(source + "\n")
    return script("main.js", folder)


@needs_program("node")
def test_each_module_keeps_its_own_names(tmp_path):
    code = bundled(
        tmp_path,
        main='import {\n  Two,\n  three,\n} from "./parts/b.js";\n'
        "const own = await three();\nconsole.log(new Two().value, own); // import and export",
        parts_b='import { one } from "../a.js";\nconst own = 2;\n'
        "export class Two {\n  value = own * one;\n}\n"
        'export async function three() {\n  return "export let";\n}',
        a="const own = 1;\nexport const one = own;",
    )
    done = subprocess.run(["node", "--input-type=module"], input=code.encode(), capture_output=True)
    assert (done.stdout.strip(), done.stderr) == (b"2 export let", b"")


@pytest.mark.parametrize(
    "line",
    [
        "export let b = 1;",
        "export var b = 1;",
        "export { a as b };",
        "export default a;",
        "export const { b } = {};",
        "export const [b] = [];",
        "export function* b() {}",
        'export * from "./c.js";',
        'export { c } from "./c.js";',
        "a; export const b = 1;",
        'import {c as b} from "./c.js";',
        'import { c as b } from "./c.js";',
        'import c from "./c.js";',
        'import * as c from "./c.js";',
        'import "./c.js";',
        'import { c } from "library";',
        "import { c } from './c.js';",
        'const c = import("./c.js");',
        "const here = import.meta.url;",
    ],
)
def test_a_form_that_it_does_not_know_is_refused(tmp_path, line):
    with pytest.raises(BundleError, match=r"a\.js:2: cannot bundle"):
        bundled(tmp_path, main='import { a } from "./a.js";', a=f"export const a = 1;\n{line}")


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("export const b = 1, a = 2;", "does not export it"),
        ('import { b } from "./b.js";\nexport const a = 1;', "import each other"),
        ("export const a = `\nexport const b = 1;`;", "cannot bundle"),
    ],
)
def test_modules_that_would_not_run_as_written_are_refused(tmp_path, source, message):
    circular = 'import { a } from "./a.js";\nexport const b = 1;'
    with pytest.raises(BundleError, match=message):
        bundled(tmp_path, main='import { a } from "./a.js";', a=source, b=circular)
