// Counts and sentences.

export const figure = (count) => count.toLocaleString("en");
export const counted = (count, noun, plural = `${noun}s`) => `${figure(count)} ${count === 1 ? noun : plural}`;
export const capitalised = (text) => text.replace(/^[a-z]+(?=[ ,:]|$)/, (word) => word[0].toUpperCase() + word.slice(1));
export const sentence = (text) => capitalised(text) + (/[a-z]$/.test(text) ? "." : "");
export const megabytes = (bytes) => `${figure(bytes / 1e6)} MB`;
