import { type ReactNode, useEffect, useRef, useState } from "react";
import { SHELL } from "../commands/shell.ts";
import { CommandButton } from "../controls/CommandButton.tsx";
import { SamplePicture } from "../navigator/index.ts";
import { type Sample, SHELVES, type Shelf } from "../samples.ts";
import { RecentFiles } from "../shell/RecentFiles.tsx";
import { openSample } from "../state/files.ts";
import { reporting } from "../state/view.ts";

const idOf = ({ path = "samples" }: Shelf): string => `shelf-${path}`;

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
        <RecentFiles />
        <nav aria-label="Sections">
          {SHELVES.map((shelf) => (
            <button
              key={shelf.title}
              type="button"
              onClick={() => document.getElementById(idOf(shelf))?.scrollIntoView()}
            >
              {shelf.title}
            </button>
          ))}
        </nav>
        {SHELVES.map((shelf) => (
          <section key={shelf.title} id={idOf(shelf)} aria-label={shelf.title}>
            <h2>
              {shelf.title}
              {shelf.path && <code className="import-line">import "{shelf.path}"</code>}
            </h2>
            <div className="cards">
              {shelf.samples.map((sample) => (
                <SampleCard key={sample.title} sample={sample} />
              ))}
            </div>
          </section>
        ))}
      </div>
    </main>
  );
}

/** Its picture is laid out only once the card comes into view. */
function SampleCard({ sample }: { readonly sample: Sample }): ReactNode {
  const card = useRef<HTMLButtonElement>(null);
  const [wasSeen, setSeen] = useState(false);
  useEffect(() => {
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setSeen(true),
    );
    if (card.current) observer.observe(card.current);
    return () => observer.disconnect();
  }, []);
  return (
    <button ref={card} type="button" className="card" onClick={() => reporting(() => openSample(sample))}>
      <span className="picture" aria-hidden>
        {wasSeen && <SamplePicture sample={sample} net={sample.pictured} />}
      </span>
      <span className="card-title">
        <strong>{sample.title}</strong>
        <code>{sample.net}</code>
      </span>
      <span className="hint">{sample.sentence}</span>
    </button>
  );
}
