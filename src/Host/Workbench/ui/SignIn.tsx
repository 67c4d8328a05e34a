import type { JSX } from 'preact';
import { dismissal, setToken } from '../model/api';
import { Button } from './controls';
import { sentence } from './format';

export function SignIn(): JSX.Element {
  const submit = (event: Event): void => {
    event.preventDefault();
    setToken((new FormData(event.target as HTMLFormElement).get('token') as string).trim());
  };
  return (
    <main class="sign-in">
      <form class="card" onSubmit={submit}>
        <img src="icon.svg" alt="" width={44} height={44} />
        <h1>Feature History</h1>
        <label>
          Access token
          <input name="token" type="password" pattern="\s*[!-~]+\s*" autocomplete="off" required autofocus />
        </label>
        {dismissal.value !== null && (
          <p class="fault" role="alert">
            {sentence(dismissal.value)}.
          </p>
        )}
        <Button label="Sign in" isPrimary />
        <p class="quiet">
          On your own machine, open the link that <code>fh serve</code> prints. For a shared server, ask its
          administrator for a token.
        </p>
      </form>
    </main>
  );
}
