// An ordinary simulation. It knows nothing of tracing.
const swarm: { x: number; y: number; dx: number; dy: number }[] = [];

export function resize(count: number) {
  swarm.splice(count);
  while (swarm.length < count) {
    const [x, y] = [Math.random() * 2 - 1, Math.random() * 2 - 1];
    swarm.push({ x, y, dx: -y / 80, dy: x / 80 });
  }
}

// Each particle avoids every other: twice as many is four times the work.
export function move() {
  for (const a of swarm) {
    for (const b of swarm) {
      const x = a.x - b.x;
      const y = a.y - b.y;
      const push = 0.00005 / swarm.length / (x * x + y * y + 0.01);
      a.dx += x * push;
      a.dy += y * push;
    }
    a.dx -= a.x / 3000;
    a.dy -= a.y / 3000;
    a.x += a.dx;
    a.y += a.dy;
  }
}

export function draw(canvas: HTMLCanvasElement) {
  const width = canvas.clientWidth;
  const height = canvas.clientHeight;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext('2d');
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineCap = 'round';
  pen.lineWidth = 2;
  for (const { x, y, dx, dy } of swarm) {
    pen.strokeStyle = `hsl(${205 + Math.hypot(x, y) * 80} 80% 62%)`;
    pen.beginPath();
    pen.moveTo(width * (0.5 + x / 2.6), height * (0.5 + y / 2.6));
    pen.lineTo(
      width * (0.5 + (x - dx * 2) / 2.6),
      height * (0.5 + (y - dy * 2) / 2.6),
    );
    pen.stroke();
  }
}
