import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { causeOf, dismissal, setToken } from '../model/api';
import { Followed } from '../model/Followed';
import { depart, loadIssuer } from '../model/issuer';
import { Button, Loading } from './controls';
import { sentence } from './format';

export function SignIn(): JSX.Element {
  const loaded = useMemo(() => new Followed(() => true, loadIssuer), []);
  useEffect(() => loaded.dispose, []);
  const issuer = loaded.value.value,
    fault = dismissal.value ?? loaded.fault.value;
  if (issuer === null && loaded.fault.value === null) return <Loading what="" />;

  const submit = (event: Event): void => {
    event.preventDefault();
    if (issuer?.portal) depart(issuer).catch((cause: unknown) => (dismissal.value = causeOf(cause)));
    else setToken((new FormData(event.target as HTMLFormElement).get('token') as string).trim());
  };
  return (
    <main class="sign-in">
      <form class="card" onSubmit={submit}>
        <img src="icon.svg" alt="" width={44} height={44} />
        <h1>Feature History</h1>
        {issuer?.portal === undefined && (
          <label>
            Access token
            <input name="token" type="password" pattern="\s*[!-~]+\s*" autocomplete="off" required autofocus />
          </label>
        )}
        {fault !== null && (
          <p class="fault" role="alert">
            {sentence(fault.replace(/\.$/, ''))}.
          </p>
        )}
        <Button label="Sign in" isPrimary />
        {issuer?.portal === undefined ? (
          <p class="quiet">
            On your own machine, open the link that <code>fh serve</code> prints. For a shared server, ask its
            administrator for a token.
          </p>
        ) : (
          <p class="quiet portal">You sign in at {new URL(issuer.portal).host}.</p>
        )}
      </form>
    </main>
  );
}
