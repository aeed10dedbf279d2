import type { ReactNode } from "react";
import { SHELL } from "../commands/shell.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { SamplePicture } from "../navigator/index.ts";
import { SAMPLES } from "../samples.ts";
import { openSample } from "../state/files.ts";
import { reporting } from "../state/view.ts";

export function Gallery(): ReactNode {
  return (
    <main className="gallery">
      <div>
        <header>
          <div>
            <h1>Netloom</h1>
            <p>Draw a few recursive equations. Get the circuit at any size, laid out and tested.</p>
          </div>
          <CommandButton command={SHELL.open} look="plain" />
          <CommandButton command={SHELL.new} look="primary" />
        </header>
        <h2>Samples</h2>
        <div className="cards">
          {SAMPLES.map((sample) => (
            <button
              key={sample.title}
              type="button"
              className="card"
              onClick={() => reporting(() => openSample(sample))}
            >
              <span className="picture" aria-hidden>
                <SamplePicture sample={sample} net={sample.pictured} />
              </span>
              <span className="card-title">
                <strong>{sample.title}</strong>
                <code>{sample.net}</code>
              </span>
              <span className="hint">{sample.sentence}</span>
            </button>
          ))}
        </div>
      </div>
    </main>
  );
}
