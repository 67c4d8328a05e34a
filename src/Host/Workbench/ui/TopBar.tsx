import { LogOut, Moon, Scale, Sun, UserRound } from 'lucide-preact';
import type { ComponentChildren, JSX } from 'preact';
import { account } from '../model/account';
import { setToken } from '../model/api';
import { isDark, toggleTheme } from '../model/theme';
import { Button, Link, Menu } from './controls';

export function TopBar({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <header class="top-bar">
      <Link to={{}} class="logo" title="All designs">
        <img src="icon.svg" alt="All designs" width={24} height={24} />
      </Link>
      {children}
      <Button
        label={isDark.value ? 'Light theme' : 'Dark theme'}
        icon={isDark.value ? Sun : Moon}
        isBare
        onClick={toggleTheme}
      />
      <Menu label={account.value?.user ?? ''} icon={UserRound}>
        <p class="quiet">{account.value?.roles.join(', ')}</p>
        <a href="licences.md" target="_blank">
          <Scale size={16} />
          Licences
        </a>
        <Button label="Sign out" icon={LogOut} onClick={() => setToken(null)} />
      </Menu>
    </header>
  );
}
