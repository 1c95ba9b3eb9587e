// Sends files to Python in pieces. One large message would make the server drop the connection without a word.
const PIECE = 1 << 20;

function render({ model, el }) {
  el.innerHTML = `<button type="button" class="jupyter-widgets jupyter-button" style="width:110px">Upload</button>
    <input type="file" multiple hidden>`;
  const [button, input] = el.children;
  let received = () => {};
  const hear = () => received();
  model.on("msg:custom", hear);
  button.onclick = () => input.click();
  input.onchange = async () => {
    const files = [...input.files];
    input.value = ""; // so that the same file can be chosen again
    const tell = (message, buffers) =>
      new Promise((done) => {
        received = done;
        model.send(message, undefined, buffers);
      });
    const total = files.reduce((sum, file) => sum + file.size, 0);
    await tell({ kind: "start", sizes: files.map((file) => [file.name, file.size]) });
    if (files.some((file) => file.size > model.get("limit"))) return;
    let sent = 0;
    try {
      for (const [place, file] of files.entries()) {
        for (let start = 0; start < file.size; start += PIECE) {
          const piece = await file.slice(start, start + PIECE).arrayBuffer();
          await tell({ kind: "piece", place }, [piece]);
          button.textContent = `Upload ${Math.round((100 * (sent += piece.byteLength)) / total)}%`;
        }
      }
    } finally {
      button.textContent = "Upload";
      model.send({ kind: "end" });
    }
  };
  return () => model.off("msg:custom", hear);
}

export default { render };
