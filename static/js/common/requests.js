// Asking the server in the background.

export const csrfToken = () => document.cookie.match(/(?:^|; )mu_csrf=([^;]*)/)?.[1] ?? "";

/** @returns {Promise<string | null>} null when offline, refused, or sent on to sign in. */
export async function textAt(url, headers = {}) {
  const answer = await fetch(url, { headers, redirect: "error" }).catch(() => null);
  return answer?.ok ? answer.text().catch(() => null) : null;
}

/** Look again and again, one look at a time, while the page is in sight. */
export function keepLooking(look, pause) {
  setTimeout(async () => {
    try {
      if (!document.hidden) await look();
    } finally {
      keepLooking(look, pause);
    }
  }, pause);
}
