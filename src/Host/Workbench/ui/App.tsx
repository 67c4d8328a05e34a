import { CircleAlert, CircleCheck, CloudOff, TriangleAlert, X } from 'lucide-preact';
import type { JSX } from 'preact';
import { account, accountFault } from '../model/account';
import { token } from '../model/api';
import { isReturning } from '../model/issuer';
import { dismiss, notices } from '../model/notices';
import { place } from '../model/place';
import { Button, Empty, Loading } from './controls';
import { DesignList } from './DesignList';
import { Editor } from './Editor';
import { sentence } from './format';
import { SignIn } from './SignIn';

function Screen(): JSX.Element {
  const { design } = place.value;
  if (isReturning.value) return <Loading what="Signing in…" />;
  if (token.value === null) return <SignIn />;
  if (account.value !== null) return design === undefined ? <DesignList /> : <Editor key={design} name={design} />;
  return accountFault.value === null ? (
    <Loading what="Signing in…" />
  ) : (
    <Empty icon={CloudOff} title={sentence(accountFault.value)}>
      This page keeps trying.
    </Empty>
  );
}

function Notices(): JSX.Element {
  return (
    <div class="notices" role="log" aria-label="Notices">
      {notices.value.map((notice) => {
        const Icon = { done: CircleCheck, warning: TriangleAlert, refusal: CircleAlert }[notice.tone];
        return (
          <div key={notice.text} class={`notice ${notice.tone}`}>
            <Icon size={16} />
            <p>{sentence(notice.text)}</p>
            <Button label="Dismiss" icon={X} isBare onClick={() => dismiss(notice)} />
          </div>
        );
      })}
    </div>
  );
}

export const App = (): JSX.Element => (
  <>
    <Screen />
    <Notices />
  </>
);
