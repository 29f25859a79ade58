import type { JSX } from 'react';
import { OBSERVATORIES, siteFrom } from '../../model/earth/observatories';
import { Select } from '../controls/inputs';
import { type Form, KeyForm } from '../controls/KeyForm';
import WorldMap from '../inspector/WorldMap';

export const isSiteKey = (name: string): boolean => ['lon', 'lat', 'alt'].includes(name);

/** A form's longitude, latitude and altitude, with a list of observatories to fill them from. */
export function SiteFields({ form, hasMap = true }: { form: Form; hasMap?: boolean }): JSX.Element {
  const site = siteFrom(form.values);
  const known = Object.keys(OBSERVATORIES).find((name) =>
    OBSERVATORIES[name].every((value, column) => value === site[column]),
  );
  const choose = (name: string): void => {
    const [lon, lat, alt] = OBSERVATORIES[name] ?? site;
    form.set({ lon, lat, alt });
  };
  return (
    <>
      <Select
        label="Site of"
        hint="Fills in the longitude, latitude and altitude. It does not change the stations."
        value={known ?? ''}
        options={[['', 'As typed below'], ...Object.keys(OBSERVATORIES).map((name) => [name, name] as const)]}
        onChange={choose}
      />
      <KeyForm form={form} only={isSiteKey} />
      {hasMap && <WorldMap site={site.every(Number.isFinite) ? site : undefined} />}
    </>
  );
}
