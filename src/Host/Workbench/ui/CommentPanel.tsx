import { useSignal } from '@preact/signals';
import { Check, MapPin, RotateCcw, X } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { causeOf } from '../model/api';
import type { Comment, Comments, Numbered, Saying } from '../model/Comments';
import { attempt } from '../model/notices';
import type { OpenDesign } from '../model/OpenDesign';
import { adjust, place } from '../model/place';
import { Avatar, Button, Link, Loading } from './controls';
import { sentence, when } from './format';

const fates = { hidden: 'The part has no face of it now', gone: 'The design no longer has it' };

interface ComposerProps {
  comments: Comments;
  /** Under which the text is kept until it is sent. */
  draft: string;
  label: string;
  action: string;
  onSend: () => Promise<unknown>;
  children?: ComponentChildren;
}

function Composer({ comments, draft, label, action, onSend, children }: ComposerProps): JSX.Element {
  const fault = useSignal<string | null>(null),
    isBusy = useSignal(false),
    text = comments.drafts.value[draft] ?? '';
  const isReady = text.trim() !== '' && !isBusy.value;
  const send = (event: Event): void => {
    event.preventDefault();
    if (!isReady) return;
    fault.value = null;
    isBusy.value = true;
    void onSend()
      .catch((refusal: unknown) => (fault.value = causeOf(refusal)))
      .finally(() => (isBusy.value = false));
  };
  return (
    <form class="composer" onSubmit={send}>
      <textarea
        aria-label={label}
        placeholder={`${label}…`}
        value={text}
        readOnly={isBusy.value}
        onInput={(event) => comments.setDraft(draft, event.currentTarget.value)}
        onKeyDown={(event) => event.key === 'Enter' && (event.ctrlKey || event.metaKey) && send(event)}
      />
      {fault.value !== null && (
        <p class="fault" role="alert">
          {sentence(fault.value)}
        </p>
      )}
      <footer>
        {children}
        <Button label={action} keys="Ctrl+Enter" isPrimary disabled={!isReady} />
      </footer>
    </form>
  );
}

function Said({ author, pushedBy = author, time, text }: Saying): JSX.Element {
  return (
    <div class="said">
      <Avatar user={author} />
      <div class="grow">
        <strong>{author}</strong> {pushedBy !== author && <span class="quiet">pushed by {pushedBy} </span>}
        <time class="quiet">{when(time)}</time>
        <p>{text}</p>
      </div>
    </div>
  );
}

/** Under the name that it has now. */
function subjectOf({ on, now }: Comment): string {
  if (on === undefined) return 'The whole part';
  return now && now.state !== 'gone' ? [now.feature, now.face].filter(Boolean).join('/') : on;
}

function Thread({ open, comment }: { open: OpenDesign; comment: Numbered }): JSX.Element {
  const { id, number, branch, revision, now, resolved, replies } = comment,
    { comments } = open;
  const element = useRef<HTMLLIElement>(null),
    isCurrent = place.value.comment === id,
    mayWrite = open.mayWrite.value;
  useEffect(() => void (isCurrent && element.current?.scrollIntoView({ block: 'nearest' })), [isCurrent]);

  // A branch that was merged may have been deleted since.
  const isOwn = open.log.revisions.value[revision]?.branch === branch,
    isReachable = isOwn || open.landmarks.value.value?.branches.some((head) => head.branch === branch);
  const origin = `${branch === open.branch ? '' : `${branch} `}#${revision}`;
  const choose = (): void => void (isCurrent || adjust({ comment: id, feature: undefined }));
  return (
    <li
      ref={element}
      class={resolved ? 'thread resolved' : 'thread'}
      aria-label={`Comment ${number}`}
      aria-current={isCurrent}
    >
      <header>
        <button type="button" class="subject grow" title={subjectOf(comment)} onClick={choose}>
          <span class="pin">{number}</span>
          <span class="clip">{subjectOf(comment)}</span>
        </button>
        {now && now.state !== 'shown' && (
          <span class="badge" title={fates[now.state]}>
            {now.state}
          </span>
        )}
        {isReachable ? (
          <Link
            to={{ design: isOwn ? open.name : `${open.design}@${branch}`, at: `${revision}`, comment: id }}
            class="clip"
            title="Show the revision that it was made on"
          >
            {origin}
          </Link>
        ) : (
          <span class="quiet clip">{origin}</span>
        )}
        {mayWrite && (
          <Button
            label={resolved ? 'Reopen' : 'Resolve'}
            icon={resolved ? RotateCcw : Check}
            isBare
            onClick={() => attempt(comments.toggleResolved(comment))}
          />
        )}
      </header>
      <div onClick={choose}>
        {[comment, ...replies].map((saying) => (
          <Said key={saying.id} {...saying} />
        ))}
      </div>
      {resolved && (
        <p class="quiet resolution" title={when(resolved.time)}>
          <Check size={14} /> Resolved by {resolved.author}
        </p>
      )}
      {mayWrite && (isCurrent || Boolean(comments.drafts.value[id])) && (
        <Composer comments={comments} draft={id} label="Reply" action="Reply" onSend={() => comments.reply(id)} />
      )}
    </li>
  );
}

function NewComment({ comments }: { comments: Comments }): JSX.Element {
  const target = comments.target.value;
  return (
    <Composer comments={comments} draft="" label="New comment" action="Comment" onSend={() => comments.add()}>
      <span class={target ? 'target grow' : 'target grow quiet'}>
        <MapPin size={15} />
        <span class="clip">{target?.on ?? 'Click a face to pin it'}</span>
      </span>
    </Composer>
  );
}

export function CommentPanel({ open }: { open: OpenDesign }): JSX.Element {
  const { comments } = open,
    fault = comments.list.fault.value,
    shown = comments.shown.value;
  const resolved = comments.all.value.filter((comment) => comment.resolved).length;
  return (
    <>
      <header>
        <h2 class="grow">Comments</h2>
        {resolved > 0 && (
          <Button
            label={`${resolved} resolved`}
            isPressed={comments.showsResolved.value}
            onClick={() => (comments.showsResolved.value = !comments.showsResolved.value)}
          />
        )}
        <Button label="Close the comments" keys="C" icon={X} isBare onClick={() => adjust({ comment: undefined })} />
      </header>
      {open.mayWrite.value && <NewComment comments={comments} />}
      {fault !== null && (
        <p class="callout failed" role="alert">
          {sentence(fault)}
        </p>
      )}
      {comments.list.value.value === null ? (
        fault === null && <Loading what="" />
      ) : shown.length === 0 ? (
        <p class="quiet threads">{resolved > 0 ? 'All comments are resolved.' : 'No comments up to this revision.'}</p>
      ) : (
        <ol class="threads" aria-label="Comments">
          {shown.map((comment) => (
            <Thread key={comment.id} open={open} comment={comment} />
          ))}
        </ol>
      )}
    </>
  );
}
