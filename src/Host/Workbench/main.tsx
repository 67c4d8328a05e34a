import { render } from 'preact';
import { App } from './ui/App';
import './styles/base.css';
import './styles/home.css';
import './styles/editor.css';
import './styles/branches.css';
import './styles/comments.css';
import './styles/panels.css';
import './styles/forms.css';
import './styles/overlays.css';

render(<App />, document.getElementById('app')!);
