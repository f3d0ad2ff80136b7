// Calling the API. Paths are relative, so the workbench also works under a prefix behind a proxy.

const UNREACHABLE = "the server does not answer: start synth serve again, then try once more";

/** A path with a query. Empty values are left out, and a list repeats its name. */
export function address(path, values = {}) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(values)) {
    for (const each of [value].flat()) if (each) query.append(name, each);
  }
  return query.size ? `${path}?${query}` : path;
}

function answer(status, body) {
  if (status < 400) return body;
  throw Object.assign(new Error(body?.error ?? `the server answered with status ${status}`), { status });
}

export async function call(path, values, options = {}) {
  const response = await fetch(address(path, values), options).catch(() => {
    throw new Error(UNREACHABLE);
  });
  return answer(response.status, await response.json().catch(() => null));
}

/** Unlike fetch, XMLHttpRequest tells how much has been sent. */
export async function upload(path, values, file, onProgress, signal) {
  const request = new XMLHttpRequest();
  await new Promise((resolve, reject) => {
    request.open("POST", address(path, values));
    request.responseType = "json";
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onload = resolve;
    request.onerror = request.onabort = () => reject(new Error(`${file.name} cannot be read, or ${UNREACHABLE}`));
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
  return answer(request.status, request.response);
}
