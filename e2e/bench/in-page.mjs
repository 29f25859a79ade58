/** Runs in the page, before the app: clocks that watch the interface from outside. */
export function installClocks() {
  delete window.showOpenFilePicker;
  const frame = () => new Promise(requestAnimationFrame);
  /** A frame has been painted by the time that the next one starts. */
  async function paintOf(isShown) {
    do await frame();
    while (!isShown());
    await frame();
    return performance.now();
  }
  const next = (type, accepts = () => true) =>
    new Promise((resolve) => addEventListener(type, (event) => accepts(event) && resolve(event.timeStamp), true));
  const find = (selector) => document.querySelector(selector);

  // The browser reports only tasks of over 50 ms, so that is the least reading.
  function watchTasks() {
    let longest = 50;
    const note = (entries) => (longest = Math.max(longest, ...entries.map(({ duration }) => duration)));
    const observer = new PerformanceObserver((list) => note(list.getEntries()));
    observer.observe({ type: 'longtask' });
    return () => note(observer.takeRecords());
  }

  window.clocks = {
    async opening() {
      const longestTask = watchTasks();
      const start = await next('drop');
      const [drawn, checked] = await Promise.all([
        paintOf(() => find('[data-marks]')?.dataset.marks > 0 && find('[role=treeitem]') && find('[role=gridcell]')),
        paintOf(() => /problems|error|warning|note/.test(find('.badge')?.textContent)),
      ]);
      await paintOf(() => find('footer').textContent.includes('Autosaved'));
      return { drawn: drawn - start, checked: checked - start, openingTask: longestTask() };
    },

    acceptPreview: () => paintOf(() => find('dialog .primary')).then(() => find('dialog .primary').click()),

    async edit(column, text) {
      const start = await next('keydown', ({ key }) => key === 'Enter');
      return (await paintOf(() => find(`[aria-rowindex="2"] [data-column=${column}]`).textContent === text)) - start;
    },

    async exporting() {
      const longestTask = watchTasks();
      const start = await next('click');
      await new Promise((resolve) => (HTMLAnchorElement.prototype.click = resolve));
      const exported = performance.now() - start;
      await paintOf(() => true);
      return { exported, exportingTask: longestTask() };
    },

    /** From a tool's button to the zip, with Export pressed as soon as the tool has closed. */
    async applying() {
      const start = await next('click');
      while (find('form.panel')) await new Promise((resolve) => setTimeout(resolve, 4));
      const applied = performance.now() - start;
      const blob = await new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = () => undefined;
        URL.createObjectURL = resolve;
        find('.split-button button').click();
      });
      return { applied, total: performance.now() - start, bytes: blob.size };
    },

    async previewing() {
      const start = await next('input');
      const status = () => find('.tool-actions [role=status]').textContent;
      return (await paintOf(() => status() !== 'Previewing…')) - start;
    },

    /** Up to the first line of a comparison, from the answer to the question. */
    async comparing() {
      const start = await next('click');
      return (
        (await paintOf(() => find('.difference') || /are the same/.test(find('[role=tabpanel]').textContent))) - start
      );
    },

    /** Frame times while the pointer, already pressed, circles in the view. */
    async panning(x, y) {
      const times = [];
      for (let step = 0, last = await frame(); step < 120; step++) {
        const place = { clientX: x + 150 * Math.sin(step / 9.55), clientY: y + 80 * Math.sin(step / 4.77) };
        find('.viewport').dispatchEvent(new PointerEvent('pointermove', { ...place, bubbles: true }));
        await frame();
        times.push(performance.now() - last);
        last = performance.now();
      }
      return times;
    },

    /** The baseline for a frame: every element as a two-pixel point, in one WebGL call. */
    allPoints(count) {
      const { clientWidth: width, clientHeight: height } = find('.viewport');
      const gl = Object.assign(document.createElement('canvas'), { width, height }).getContext('webgl2', {
        antialias: false,
        depth: false,
      });
      const program = gl.createProgram();
      for (const [type, source] of [
        [gl.VERTEX_SHADER, 'attribute vec2 at; void main() { gl_Position = vec4(at, 0, 1); gl_PointSize = 2.0; }'],
        [gl.FRAGMENT_SHADER, 'void main() { gl_FragColor = vec4(1); }'],
      ]) {
        const shader = gl.createShader(type);
        gl.shaderSource(shader, source);
        gl.compileShader(shader);
        gl.attachShader(program, shader);
      }
      gl.linkProgram(program);
      gl.useProgram(program);
      gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
      gl.bufferData(
        gl.ARRAY_BUFFER,
        Float32Array.from({ length: 2 * count }, () => 2 * Math.random() - 1),
        gl.STATIC_DRAW,
      );
      gl.enableVertexAttribArray(0);
      gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
      const times = Array.from({ length: 2 }, () => {
        const start = performance.now();
        gl.drawArrays(gl.POINTS, 0, count);
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
        return performance.now() - start;
      });
      gl.getExtension('WEBGL_lose_context').loseContext();
      // The first draw also compiles the shaders.
      return times[1];
    },
  };
}
