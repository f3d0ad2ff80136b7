// What a revision can do to a number, worst first.

export const EFFECTS = {
  meaning: { sign: "≠", label: "New meaning", meaning: "The same digits now say something else" },
  lost: { sign: "−", label: "Lost", meaning: "Was licensed, and no longer is" },
  unknown: { sign: "?", label: "Unknown", meaning: "The new schedule does not say" },
  withdrawn: { sign: "↓", label: "Withdrawn", meaning: "Now optional, or no longer in use" },
  verdict: { sign: "~", label: "Rejudged", meaning: "Passes between wrong and unverified" },
  restored: { sign: "↑", label: "Restored", meaning: "In ordinary use again" },
  gained: { sign: "+", label: "Gained", meaning: "Newly licensed" },
};
