import numpy as np, pandas as pd
alpha=0.05
eps=1e-6
Nmax=300
def cout(p):
    x,y=p
    return x*x+3*y*y/2-5*np.sin(2*x+y)+5*np.sin(x-y)
def pente(p):
    x,y=p
    return np.array([2*x-10*np.cos(2*x+y)+5*np.cos(x-y),3*y-5*np.cos(2*x+y)-5*np.cos(x-y)])
def essai(p):
    # brouillon pour voir si ça descend
    for i in range(3):
        p=p-0.01*pente(p)
        print(cout(p))
def algo(J,G,depart,alpha,Nmax,eps):
    P=np.zeros((Nmax+1,2)); P[0]=depart
    k=0; ecart=1
    while ecart>eps and k<Nmax:
        P[k+1]=P[k]-alpha*G(P[k])
        ecart=np.linalg.norm(P[k+1]-P[k])
        k+=1
    return {"ok":ecart<=eps,"iter":k,"sol":P[k],"points":P[:k+1]}
def algo_bis(J,G,depart,alpha,Nmax,eps,reduc=0.5):
    p=np.array(depart,float); lignes=[{"x":p[0],"y":p[1],"J":J(p)}]
    ecart=1
    while ecart>eps and len(lignes)<=Nmax:
        q=p-alpha*G(p)
        if J(q)>J(p):
            alpha*=reduc
            continue
        ecart=np.linalg.norm(q-p); p=q; alpha*=1.1
        lignes.append({"x":p[0],"y":p[1],"J":J(p)})
    return pd.DataFrame(lignes),len(lignes)-1,ecart<=eps
def etude(depart):
    for a in [0.01,0.05,0.1]:
        print(a,algo(cout,pente,depart,a,Nmax,eps)["iter"])
essai(np.array([1,1])); etude([2,2])
alpha=1
print(algo_bis(cout,pente,[1,1],alpha,Nmax,eps))
