// One test file, so that all of these share one build of the site and one browser.
import './studio/set-up.ts';
import './studio/editing.ts';
import './studio/earlier-formats.ts';
import './studio/files.ts';
import './studio/cad.ts';
import './studio/runs.ts';
import './studio/kept-runs.ts';
import './studio/random-walk.ts';
import './studio/quantities.ts';
import './studio/faults.ts';
import './studio/slow-answers.ts';
import './studio/fixtures.ts';
import './studio/goals.ts';
import './studio/shape.ts';
import './studio/warnings.ts';
import './studio/accessibility.ts';
import './studio/dashboard.ts';
