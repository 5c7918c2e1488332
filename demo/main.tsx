import './plain-language.ts';
import { render } from 'preact';
import { Studio } from './shell/studio.tsx';
import { startUp } from './state/start-up.ts';

render(<Studio />, document.getElementById('studio') as HTMLElement);
void startUp(new URLSearchParams(location.search));
