import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { inbox, type Mail, summarise } from './mail.ts';

function Message({ mail }: { mail: Mail }) {
  const summary = summarise(mail.body);
  return (
    <li>
      <b>{mail.subject}</b>
      <small>{summary}</small>
    </li>
  );
}

function Inbox() {
  const [reply, setReply] = useState('');
  return (
    <>
      <label>
        Reply
        <input
          type="text"
          value={reply}
          onChange={(event) => setReply(event.target.value)}
        />
      </label>
      <ul>
        {inbox.map((mail) => (
          <Message key={mail.subject} mail={mail} />
        ))}
      </ul>
    </>
  );
}

const root = document.body.appendChild(document.createElement('div'));
createRoot(root).render(<Inbox />);
